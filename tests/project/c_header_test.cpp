#include "project/c_header.hpp"

#include "project/names.hpp"
#include "support/program.hpp"

namespace smartlcd::test {

TEST(Header, NamesCannotMisleadAndPlainOnesStay) {
    const TempDir folder;
    folder.write(
        "p.xml",
        project_xml(
            R"(<variable name='Température' address='0x080000'/><variable name='温度' address='0x080002'/><variable name='a*/b' address='0x080004'/>
        <page name='Main menu'><key name='temp+' box='0 0 9 9'/><key name='temp-' box='0 0 9 9'/><key name='Hour+' box='0 0 9 9'/><key name='set-point' box='0 0 9 9'/>
        <key name='set point' box='0 0 9 9'/><key name='+' box='0 0 9 9'/></page><page name='设置 2'><key name='OK' box='0 0 9 9'/></page><page/>)"));
    const Outcome outcome = shell(
        "smartlcd check --header p.xml >h.h && cc -Wall -Werror -fsyntax-only h.h && grep ' LCD_' h.h | cut "
        "-c13- | tr -s ' '",
        folder);
    EXPECT_THAT(
        words(outcome.out, "\n"),
        ElementsAre("PAGE_MAIN_MENU 0", R"(PAGE_1 1 /* "设置 2" */)", "PAGE_2 2", "PAGE_2_2 2",
                    R"(KEY_MAIN_MENU_TEMP_PLUS 0 /* "temp+" */)",
                    R"(KEY_MAIN_MENU_TEMP_MINUS 1 /* "temp-" */)", R"(KEY_MAIN_MENU_HOUR 2 /* "Hour+" */)",
                    R"(KEY_MAIN_MENU_SET_POINT 3 /* "set-point" */)", "KEY_MAIN_MENU_SET_POINT_2 4",
                    R"(KEY_MAIN_MENU_5 5 /* "+" */)", R"(KEY_1_OK 0 /* "设置 2" */)",
                    R"(VP_N16_080000 0x080000UL /* "Température" */)",
                    R"(VP_TEMP_RATURE 0x080000UL /* "Température" */)",
                    R"(VP_N16_080002 0x080002UL /* "温度" */)", R"(VP_A_B 0x080004UL /* "a* /b" */)"))
        << outcome.err;
}

TEST(Header, StaysAsItIsWhenRepeatedNamesAreMadeDistinct) {
    project::Project twins;
    twins.variables = {{0x80, "a"}, {0x080000, "a"}, {0x080002, "a-2"}, {0x080004, ""}, {0x080006, ""}};
    for (const int id : {0, 4})
        twins.pages[id] = {.id = id, .name = "main", .elements = {{.body = project::TouchKey{}}}};
    const std::string header = project::c_header(twins);
    project::make_names_distinct(twins);
    EXPECT_EQ(project::c_header(twins), header);
    EXPECT_EQ(project::variable_named(&twins, "a"), 0x80U);
    EXPECT_EQ(project::variable_named(&twins, "a-3"), 0x080000U);
    EXPECT_EQ(project::variable_named(&twins, "a-2"), 0x080002U);
    EXPECT_EQ(twins.variables.at(0x080006), "");
    EXPECT_EQ(project::page_named(&twins, "main-2"), 4);
}

}  // namespace smartlcd::test
